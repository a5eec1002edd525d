' Runs a macro against classes made from mock_members.txt. VBScript itself rejects any other member or argument count.
Dim CATIA, measurements, isSketchOpen
' What BRep names may cite, each between bars: `Pad.1`, `Pad.1<Sketch.1` for its sketch, and `Sketch.1;3` for a curve.
Dim citable, openSketchName, isHoleFresh
' The BRep name that is being read, and what is left of it.
Dim wholeName, unread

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

Sub RequireSetting(member, settings, choices)
    Dim choice
    For Each choice In Split(choices, "/")
        If InStr(settings, "|" & choice & "|") > 0 Then Exit Sub
    Next
    Err.Raise 1004, "mock", member & " needs " & choices
End Sub

Function IsCitable(name)
    IsCitable = InStr(citable, "|" & name & "|") > 0
End Function

Function NextName(stem)
    Dim serial
    serial = 1
    Do While IsCitable(stem & "." & serial)
        serial = serial + 1
    Loop
    citable = citable & stem & "." & serial & "|"
    NextName = stem & "." & serial
End Function

' Each call ends here. `given` is its first argument.
Sub Record(member, made, given)
    Dim stem
    If member = "Documents.Add" Then
        citable = "|"
        isSketchOpen = False
        isHoleFresh = False
    ElseIf member = "Sketches.Add" Then
        made.MockName = NextName("Sketch")
        openSketchName = made.MockName
    ElseIf Right(member, 11) = ".ReportName" Then
        citable = citable & openSketchName & ";" & given & "|"
    ElseIf InStr(member, "ShapeFactory.") = 1 Then
        stem = Replace(Mid(made.MockKind, 8), "ConstRad", "")
        If stem = "Add" Then stem = Mid(member, Len("ShapeFactory.AddNew") + 1)
        made.MockName = NextName(stem)
        If KindOf(given) = "object Sketch" Then citable = citable & made.MockName & "<" & given.MockName & "|"
        ' A hole has a sketch for its centre, and from its first update one for its section.
        isHoleFresh = stem = "Hole"
        If isHoleFresh Then stem = NextName("Sketch")
    ElseIf InStr(member, "Part.Update") = 1 Or member = "Part.Inactivate" Then
        If isHoleFresh And member <> "Part.Inactivate" Then stem = NextName("Sketch")
        isHoleFresh = False
    ElseIf member = "Part.CreateReferenceFromName" Then
        If given <> "" Then ReadSelectionName given
    ElseIf member = "Part.CreateReferenceFromBRepName" Then
        ReadBRepName given
    End If
End Sub

Function Takes(text)
    Dim isNext
    isNext = Left(unread, Len(text)) = text
    If isNext Then unread = Mid(unread, Len(text) + 1)
    Takes = isNext
End Function

' `choices` has `/` between them.
Sub TakeOneOf(choices)
    Dim choice
    For Each choice In Split(choices, "/")
        If Takes(choice) Then Exit Sub
    Next
    Err.Raise 1005, "mock", "no " & choices & " in " & wholeName
End Sub

' The text before `ending`, which after `prefix` must be something that the part has.
Function TakeCited(prefix, ending)
    Dim cited
    cited = Left(unread, InStr(unread & ending, ending) - 1)
    If cited = "" Or Not IsCitable(prefix & cited) Then Err.Raise 1006, "mock", "no " & prefix & cited & " for " & wholeName
    unread = Mid(unread, Len(cited) + 1)
    TakeOneOf ending
    TakeCited = cited
End Function

Sub ReadCurve(prefix)
    Dim cited
    TakeOneOf "Brp:("
    cited = TakeCited(prefix, ";")
    cited = TakeCited(cited & ";", ")")
End Sub

Sub ReadFace()
    Dim feature
    TakeOneOf "Face:(Brp:("
    feature = TakeCited("", ";")
    If Takes("0:(") Then
        ReadCurve feature & "<"
        TakeOneOf ")"
    Else
        TakeOneOf "1/2"
    End If
    TakeOneOf ");None:();Cf11:());"
End Sub

Sub ReadSelectionName(name)
    Dim last
    wholeName = name
    unread = name & "."
    TakeOneOf "Selection_RSur:("
    ReadFace
    last = TakeCited("", "_ResultOUT")
    TakeOneOf ";Z0;G4162)."
End Sub

Sub ReadBRepName(name)
    wholeName = name
    unread = name & "."
    If Takes("WireREdge:(Wire:(") Then
        ReadCurve ""
        TakeOneOf ";None:(Limits1:();Limits2:());Cf11:());"
    Else
        TakeOneOf "R/F"
        If Takes("Edge:(Edge:(") Then
            ReadFace
            ReadFace
            TakeOneOf "None:(Limits1:();Limits2:());Cf11:());"
        Else
            TakeOneOf "Sur:("
            ReadFace
        End If
    End If
    TakeOneOf "WithTemporaryBody;/WithPermanentBody;"
    TakeOneOf "WithoutBuildError;"
    TakeOneOf "WithSelectingFeatureSupport;/WithInitialFeatureSupport;MonoFond;"
    TakeOneOf "MFBRepVersion_CXR15)."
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
