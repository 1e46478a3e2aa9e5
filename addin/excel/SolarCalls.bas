' A call from a cell: ranges become values, and Python's marked text becomes real errors.
Option Explicit
Option Private Module

Private Const DAYS_BEFORE_1904 As Double = 1462
Private Const MOST_REASONS As Long = 5

Private listening As Boolean
Private reasons As String
Private reasonCount As Long

Public Function SolarCall(ByVal functionName As String, ByVal arguments As Variant, ByVal withBook As Boolean) As Variant
    On Error GoTo failed
    SolarCall = WithErrors(functionName, Answer(functionName, ValuesOf(arguments, withBook)))
    Exit Function
failed:
    If functionName = "SOLAR_WHY" Then
        SolarCall = Err.Description
    Else
        Remember functionName, Err.Description
        SolarCall = CVErr(xlErrValue)
    End If
End Function

' Calculates the cells, and gives the reasons of the calls that fail.
Public Sub CollectReasons(ByVal target As Range, ByRef found As String)
    reasons = ""
    reasonCount = 0
    listening = True
    target.Calculate
    listening = False
    found = reasons
End Sub

Private Function Answer(ByVal functionName As String, ByRef values As Variant) As Variant
    Dim retried As Boolean, errorCode As Long, cause As String
    On Error GoTo failed
again:
    ' With no workbook passed, xlwings does not look for code in the workbook's sheets.
    Answer = XLPy.CallUDF("solarfuncs.addin.udfs", functionName, values, Nothing, Nothing)
    Exit Function
failed:
    errorCode = Err.Number
    cause = Err.Description
    If ServerHasDied(errorCode) And Not retried Then
        retried = True
        Resume again
    End If
    Err.Raise errorCode, "solarfuncs", cause
End Function

Private Function ValuesOf(ByRef arguments As Variant, ByVal withBook As Boolean) As Variant
    Dim values() As Variant, last As Long, n As Long
    last = UBound(arguments)
    ReDim values(0 To last + 3)
    For n = 0 To last
        If IsObject(arguments(n)) Then
            values(n) = ValuesIn(arguments(n))
        ElseIf Not IsMissing(arguments(n)) Then
            values(n) = arguments(n)
        End If
    Next n
    values(last + 1) = ""
    values(last + 2) = 0#
    If withBook Then DescribeBook values, last + 1
    ' A later Python may know more arguments than this add-in, and finds the workbook by counting back from here.
    values(last + 3) = CALL_MARK
    ValuesOf = values
End Function

' Value2, because Value rounds a cell in a currency format to four decimals.
Private Function ValuesIn(ByVal source As Range) As Variant
    If source.Areas.Count > 1 Then Err.Raise vbObjectError + 3, "solarfuncs", "a range must be one block of cells"
    ValuesIn = source.Value2
End Function

' The calling workbook's folder and date system. A call from VBA has neither.
Private Sub DescribeBook(ByRef values() As Variant, ByVal first As Long)
    Dim book As Workbook
    If TypeName(Application.Caller) <> "Range" Then Exit Sub
    Set book = Application.Caller.Worksheet.Parent
    values(first) = book.Path
    ' In OneDrive or SharePoint the path is a web address, from which Python finds the synced folder.
    If InStr(book.Path, "://") > 0 Then values(first) = book.FullName
    If book.Date1904 Then values(first + 1) = DAYS_BEFORE_1904
End Sub

' xlwings gives one cell as a value, and one row as an array of one dimension. Numbers are Doubles: a Long is an
' error whose reason an earlier cell has given.
Private Function WithErrors(ByVal functionName As String, ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        If VarType(result) = vbString Then result = TextOrError(functionName, result)
    ElseIf IsTable(result) Then
        For c = LBound(result, 2) To UBound(result, 2)
            For r = LBound(result, 1) To UBound(result, 1)
                Select Case VarType(result(r, c))
                    Case vbString: result(r, c) = TextOrError(functionName, result(r, c))
                    Case vbLong: result(r, c) = CVErr(result(r, c))
                End Select
            Next r
        Next c
    Else
        For c = LBound(result) To UBound(result)
            Select Case VarType(result(c))
                Case vbString: result(c) = TextOrError(functionName, result(c))
                Case vbLong: result(c) = CVErr(result(c))
            End Select
        Next c
    End If
    WithErrors = result
End Function

Private Function IsTable(ByRef result As Variant) As Boolean
    On Error GoTo oneDimension
    IsTable = UBound(result, 2) >= LBound(result, 2)
oneDimension:
End Function

' Python marks an error as its code, a space and the reason.
Private Function TextOrError(ByVal functionName As String, ByVal text As String) As Variant
    Dim gap As Long, errorCode As Long
    gap = InStr(text & " ", " ")
    errorCode = ErrorNumber(Left$(text, gap - 1))
    If errorCode = 0 Then
        TextOrError = text
    Else
        Remember functionName, Mid$(text, gap + 1)
        TextOrError = CVErr(errorCode)
    End If
End Function

Private Sub Remember(ByVal functionName As String, ByVal reason As String)
    Dim entry As String
    If Not listening Or reasonCount >= MOST_REASONS Then Exit Sub
    entry = functionName & ": " & reason & vbLf & vbLf
    If InStr(reasons, entry) > 0 Then Exit Sub
    reasons = reasons & entry
    reasonCount = reasonCount + 1
End Sub
