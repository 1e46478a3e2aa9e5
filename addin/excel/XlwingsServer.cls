' Starts xlwings' COM server through xlwings' DLL, whose version is filled in as the add-in is built.
'
' xlwings' own VBA module is not used: it lets a workbook choose the interpreter and the import path, and a cell can
' call its RunPython. These declarations are in a class because no cell can call into one.
Option Explicit

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-{version}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{version}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-{version}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{version}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr
Private Declare PtrSafe Function GetFileAttributesW Lib "kernel32" (ByVal fileName As LongPtr) As Long
Private Declare PtrSafe Function GetCurrentDirectoryW Lib "kernel32" (ByVal size As Long, ByVal buffer As LongPtr) As Long
Private Declare PtrSafe Function SetCurrentDirectoryW Lib "kernel32" (ByVal folder As LongPtr) As Long
Private Declare PtrSafe Function SetEnvironmentVariableW Lib "kernel32" (ByVal variable As LongPtr, ByVal content As LongPtr) As Long
Private Declare PtrSafe Function ExpandEnvironmentStringsW Lib "kernel32" (ByVal source As LongPtr, ByVal buffer As LongPtr, ByVal size As Long) As Long

Private Const LONGEST_PATH As Long = 32767
Private Const MODE_START As Long = 1
Private Const MODE_STOP As Long = -1

' Ends the server that may be left from before, and starts one.
Public Function Start(ByVal attempt As Long) As Object
    Dim python As String, folder As String, previous As String, server As Variant, status As Long
    python = Expanded(PythonPath())
    If GetFileAttributesW(StrPtr(python)) = -1 Then Fail "There is no Python at " & python & "."
    folder = ParentOf(python)
    LoadDll folder
    PassFolders

    ' The DLL takes its command in the system code page, which may not spell the path. So Python is started from its
    ' own folder by a relative name. That also keeps the workbook's folder out of every search for a program or DLL.
    previous = String$(LONGEST_PATH, vbNullChar)
    GetCurrentDirectoryW LONGEST_PATH, StrPtr(previous)
    If SetCurrentDirectoryW(StrPtr(folder)) = 0 Then Fail "Cannot open the folder " & folder & "."
    XLPyDLLActivateAuto server, CommandFor(python, attempt - 1), MODE_STOP
    XLPyDLLActivateAuto server, CommandFor(python, attempt), MODE_STOP
    status = XLPyDLLActivateAuto(server, CommandFor(python, attempt), MODE_START)
    SetCurrentDirectoryW StrPtr(previous)

    If status <> 0 Then Fail CStr(server)
    Set Start = server
End Function

' The DLL keeps one class identifier for each command, and that of a server that died cannot always be used again.
Private Function CommandFor(ByVal python As String, ByVal attempt As Long) As String
    CommandFor = Replace(PythonCommand(), "{attempt}", CStr(attempt))
    CommandFor = Replace(CommandFor, "{program}", Mid$(python, InStrRev(python, "\") + 1))
End Function

' The DLL copies the environment in the system code page too, so the user's folders also go as hexadecimal digits.
Private Sub PassFolders()
    Dim folderName As Variant, content As String, text As String, digits As String, variable As String, n As Long
    For Each folderName In Split(FolderNames(), " ")
        content = Expanded("%" & folderName & "%")
        If content <> "%" & folderName & "%" Then text = text & folderName & "=" & content & vbLf
    Next folderName
    For n = 1 To Len(text)
        digits = digits & Right$("000" & Hex$(AscW(Mid$(text, n, 1))), 4)
    Next n
    variable = FoldersVariable()
    SetEnvironmentVariableW StrPtr(variable), StrPtr(digits)
End Sub

' The DLL lies beside a full installation's interpreter, and one folder above that of a virtual environment.
Private Sub LoadDll(ByVal folder As String)
    Dim beside As String, above As String
    beside = folder & "\" & DLL_NAME
    above = ParentOf(folder) & "\" & DLL_NAME
    If LoadLibraryW(StrPtr(beside)) <> 0 Then Exit Sub
    If LoadLibraryW(StrPtr(above)) = 0 Then Fail "Could not load " & beside & " or " & above & "."
End Sub

Private Function Expanded(ByVal text As String) As String
    Dim buffer As String
    buffer = String$(LONGEST_PATH, vbNullChar)
    ExpandEnvironmentStringsW StrPtr(text), StrPtr(buffer), LONGEST_PATH
    Expanded = Left$(buffer, InStr(buffer, vbNullChar) - 1)
End Function

Private Function ParentOf(ByVal child As String) As String
    ParentOf = child
    If InStr(child, "\") > 0 Then ParentOf = Left$(child, InStrRev(child, "\") - 1)
End Function

Private Sub Fail(ByVal message As String)
    Err.Raise vbObjectError + 1, "solarfuncs", message
End Sub
