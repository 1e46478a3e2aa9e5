' Binding a workbook's calls to this add-in, whichever program or machine saved it.
Option Explicit
Option Private Module

Private Const LONGEST_FORMULA_ARRAY As Long = 255

' `refused` counts the cells that Excel would not change, as on a protected sheet.
Public Sub EnterAgain(ByVal book As Workbook, ByRef entered As Long, ByRef refused As Long)
    Dim sheet As Worksheet, calculation As Long
    calculation = Application.Calculation
    On Error GoTo failed
    Application.Calculation = xlCalculationManual
    Relink book
    For Each sheet In book.Worksheets
        EnterSheet sheet, entered, refused
    Next sheet
    Application.Calculation = calculation
    Application.Calculate
    Exit Sub
failed:
    ' Left on manual, every open workbook would show stale numbers.
    Application.Calculation = calculation
    Err.Raise Err.Number, "solarfuncs", Err.Description
End Sub

Private Sub EnterSheet(ByVal sheet As Worksheet, ByRef entered As Long, ByRef refused As Long)
    Dim cell As Range, formulas As Range, known As Variant
    known = Split(FunctionNames(), " ")
    Set formulas = FormulaCells(sheet)
    If formulas Is Nothing Then Exit Sub
    For Each cell In formulas.Cells
        If CallsAny(cell.Formula, known) Then
            If StartsItsFormula(cell) Then
                If EnterCell(cell) Then entered = entered + 1 Else refused = refused + 1
            End If
        End If
    Next cell
End Sub

' Excel saves the path of the add-in with each call, and it is another on the next machine.
Private Sub Relink(ByVal book As Workbook)
    Dim links As Variant, link As Variant
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    On Error Resume Next
    For Each link In links
        If LCase$(link) Like "*solarfuncs.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
            book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
End Sub

' SpecialCells raises an error on a sheet that is protected or has no formulas.
Private Function FormulaCells(ByVal sheet As Worksheet) As Range
    If sheet.ProtectContents Then Set FormulaCells = sheet.UsedRange
    On Error Resume Next
    Set FormulaCells = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
End Function

Private Function CallsAny(ByVal typed As String, ByRef known As Variant) As Boolean
    Dim functionName As Variant
    If Left$(typed, 1) <> "=" Then Exit Function
    typed = UCase$(typed)
    For Each functionName In known
        If InStr(typed, functionName & "(") > 0 Then
            CallsAny = True
            Exit Function
        End If
    Next functionName
End Function

' Every cell of an array shows the formula, which is entered once.
Private Function StartsItsFormula(ByVal cell As Range) As Boolean
    StartsItsFormula = True
    If cell.HasArray And Not Spills(cell) Then StartsItsFormula = (cell.Address = cell.CurrentArray.Cells(1, 1).Address)
End Function

' FormulaArray refuses long text. Replace enters a formula of any length, but would also change text in quotes.
Private Function EnterArray(ByVal block As Range, ByVal typed As String) As Boolean
    Dim mended As String, everywhere As String, prefix As Variant
    mended = WithoutPrefixes(typed)
    If Len(mended) <= LONGEST_FORMULA_ARRAY Then
        block.FormulaArray = mended
    Else
        everywhere = typed
        For Each prefix In Prefixes()
            everywhere = Replace(everywhere, prefix, "", 1, -1, vbTextCompare)
        Next prefix
        If everywhere <> mended Then Exit Function
        For Each prefix In Prefixes()
            block.Replace What:=prefix, Replacement:="", LookAt:=xlPart, MatchCase:=False
        Next prefix
        block.Replace What:="=", Replacement:="=", LookAt:=xlPart, MatchCase:=False
    End If
    EnterArray = True
End Function

' `cell` is bound late, because Excel 2019 and older lack Formula2 and HasSpill.
Private Function EnterCell(ByVal cell As Object) As Boolean
    On Error GoTo failed
    If cell.HasArray And Not Spills(cell) Then
        If Not EnterArray(cell.CurrentArray, cell.Formula) Then Exit Function
    ElseIf HasDynamicArrays(cell) Then
        cell.Formula2 = WithoutPrefixes(cell.Formula2)
    Else
        cell.Formula = WithoutPrefixes(cell.Formula)
    End If
    EnterCell = True
failed:
End Function

Private Function HasDynamicArrays(ByVal cell As Object) As Boolean
    On Error GoTo older
    HasDynamicArrays = Len(cell.Formula2) > 0
older:
End Function

Public Function Spills(ByVal cell As Object) As Boolean
    On Error GoTo older
    Spills = cell.HasSpill
older:
End Function

' LibreOffice 7.4 saves a call under its service's name, and Excel marks a name that it did not know.
Private Function Prefixes() As Variant
    Prefixes = Array("ORG.SOLARFUNCS.FUNCTIONS.", "_xludf.")
End Function

Private Function WithoutPrefixes(ByVal typed As String) As String
    Dim pieces() As String, n As Long, prefix As Variant
    pieces = Split(typed, """")
    For n = 0 To UBound(pieces) Step 2
        For Each prefix In Prefixes()
            pieces(n) = Replace(pieces(n), prefix, "", 1, -1, vbTextCompare)
        Next prefix
    Next n
    WithoutPrefixes = Join(pieces, """")
End Function
