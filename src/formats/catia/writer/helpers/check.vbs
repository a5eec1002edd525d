' The self-check compares the body's volume with Inkform's after each feature, and names the first that differs.
Const SelfCheck = True
Const RelativeTolerance = 0.0001
Dim hasDiffered
hasDiffered = False

Sub CheckVolume(document, body, featureName, expected)
    Dim part, volume
    If Not SelfCheck Then Exit Sub
    Set part = document.Part
    ' CATIA measures in cubic metres.
    volume = document.GetWorkbench("SPAWorkbench").GetMeasurable(part.CreateReferenceFromObject(body)).Volume * 1000000000.0
    If Abs(volume - expected) > RelativeTolerance * expected And Not hasDiffered Then
        hasDiffered = True
        MsgBox "The part first differs from Inkform's at " & featureName & ": " & Round(volume, 3) & " mm3, not " & Round(expected, 3) & "."
    End If
End Sub
