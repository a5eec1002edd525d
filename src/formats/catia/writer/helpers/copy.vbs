' A new body that holds a copy of one as it is now.
Function PasteCopy(document, body)
    document.Selection.Clear
    document.Selection.Add body
    document.Selection.Copy
    document.Selection.Clear
    document.Selection.Add document.Part
    document.Selection.PasteSpecial "CATPrtResultWithOutLink"
    document.Selection.Clear
    Set PasteCopy = document.Part.Bodies.Item(document.Part.Bodies.Count)
End Function
