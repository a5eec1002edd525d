' Runs a macro against classes made from mock_members.txt. VBScript itself rejects any other member or argument count.
Dim CATIA, measurements, isSketchOpen

Function KindOf(value)
    If IsObject(value) Then
        If value Is Nothing Then KindOf = "Nothing" Else KindOf = value.MockKind
    ElseIf IsArray(value) Then
        KindOf = "array"
    ElseIf IsEmpty(value) Then
        KindOf = "undefined"
    ElseIf VarType(value) <> vbString Then
        KindOf = "number"
    ElseIf Left(value, 7) = "object " Then
        ' An object that is assigned without Set arrives as its default property.
        KindOf = value
    Else
        KindOf = "text"
    End If
End Function

Sub Expect(member, value, wanted)
    Dim kind
    kind = KindOf(value)
    If Left(kind, 7) = "object " Then
        If wanted = "object" Then Exit Sub
        kind = Mid(kind, 8)
    End If
    If InStr("/" & wanted & "/", "/" & kind & "/") = 0 Then Err.Raise 1001, "mock", member & " got " & kind
    If Right(member, 5) = ".Name" Then
        If value = awaitedName Then WScript.Echo "the name arrived"
    End If
End Sub

Sub Reach(member)
    If member = "Sketch.OpenEdition" Then isSketchOpen = True
    If member = "Sketch.CloseEdition" Then isSketchOpen = False
    If isSketchOpen And InStr(member, "ShapeFactory.") > 0 Then Err.Raise 1002, "mock", member & " in an open sketch"
    If Not isSketchOpen And (InStr(member, "Factory2D.") = 1 Or InStr(member, "Constraints.") = 1) Then
        Err.Raise 1003, "mock", member & " in a closed sketch"
    End If
End Sub

' Wine 8 has no ChrW, so a character outside ASCII becomes its code in brackets.
Function ChrW(code)
    If code < 0 Or code > 65535 Then Err.Raise 5
    If code < 128 Then ChrW = Chr(code) Else ChrW = "<" & code & ">"
End Function

Function NextVolume()
    NextVolume = volumes(measurements) / 1000000000.0
    If measurements < UBound(volumes) Then measurements = measurements + 1
End Function

Sub MsgBox(text)
    WScript.Echo "message " & text
End Sub

measurements = 0
isSketchOpen = False
Set CATIA = New MockApplication
On Error Resume Next
CATMain
If Err.Number = 0 Then WScript.Echo "ran to its end" Else WScript.Echo "stopped: " & Err.Number & " " & Err.Description
