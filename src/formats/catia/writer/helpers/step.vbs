' Asks for a STEP file, and pastes its solid into the part as a new body.
Function PasteSolid(document, fileName)
    Dim source
    Set source = CATIA.Documents.Open(CATIA.FileSelectionBox("Choose " & fileName, fileName, CatFileSelectionModeOpen))
    source.Selection.Clear
    source.Selection.Add source.Part.MainBody
    source.Selection.Copy
    document.Activate
    document.Selection.Clear
    document.Selection.Add document.Part
    document.Selection.PasteSpecial "CATPrtResultWithOutLink"
    document.Selection.Clear
    source.Close
    Set PasteSolid = document.Part.Bodies.Item(document.Part.Bodies.Count)
End Function
