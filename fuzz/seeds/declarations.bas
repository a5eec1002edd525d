Option Base 1
Option Compare Text
DefInt I-K
#Const Thick = 1
Private Const Bore As Single = 2.5
Function Grown(ByRef size As Long, ByVal by%) As Currency
    Static calls As Byte
    calls = calls + 1: size = size + by: Grown = size / calls
End Function
Sub CATMain()
    Dim sizes(0 To 2, 2) As Long, label As String * 3, more()
    ReDim Preserve more(UBound(sizes, 2))
    For i = 1 To 2.6: wide# = Grown(sizes(1, 2), &H3): Next
    Set part = CATIA.Documents.Add("Part").Part
    Set disc = part.Bodies.Add().Sketches.Add(part.OriginElements.PlaneXY)
    disc.OpenEdition().CreateClosedCircle 0, 0, wide * Bore
#If Thick And VBA7 Then
    part.ShapeFactory.AddNewPad disc, CInt(10.5)
#Else
    part.ShapeFactory.AddNewPad disc, Len(label)
#End If
End Sub
