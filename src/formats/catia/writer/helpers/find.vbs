' A body's face, edge or vertex at a point. It serves where the spelling of a BRep name is not known.
Function FindAt(document, body, kind, x, y, z, reach)
    Dim part, bench, probe, probeReference, selection, index, found, distance, least
    Set part = document.Part
    Set bench = document.GetWorkbench("SPAWorkbench")
    Set probe = part.HybridShapeFactory.AddNewPointCoord(x, y, z)
    probe.Compute
    Set probeReference = part.CreateReferenceFromObject(probe)
    Set selection = document.Selection
    selection.Clear
    selection.Add body
    selection.Search "Topology.CGM" & kind & ",sel"
    least = reach
    For index = 1 To selection.Count2
        Set found = selection.Item2(index)
        ' The search also finds the curves of sketches.
        If InStr(found.Type, "MonoDim") = 0 Then
            distance = bench.GetMeasurable(found.Reference).GetMinimumDistance(probeReference)
            If distance < least Then
                least = distance
                Set FindAt = found.Reference
            End If
        End If
    Next
    selection.Clear
    part.HybridShapeFactory.DeleteObjectForDatum probeReference
    If least = reach Then
        Err.Raise 1000, "Inkform", "The part has no " & LCase(kind) & " at (" & x & "; " & y & "; " & z & "). Run the macro unchanged, and change the size in the part."
    End If
End Function
