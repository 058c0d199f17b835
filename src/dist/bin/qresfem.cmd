@echo off
rem Runs qresfem on the runtime that came with it, or else the Java in JAVA_HOME or on the PATH.
rem JAVA_OPTS adds options for Java, such as -Xmx8g.
setlocal DisableDelayedExpansion

for %%F in ("%~dp0..") do set "QRESFEM_HOME=%%~fF"
set "QRESFEM_JAVA=java.exe"
if defined JAVA_HOME set "QRESFEM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%QRESFEM_HOME%\runtime\bin\java.exe" set "QRESFEM_JAVA=%QRESFEM_HOME%\runtime\bin\java.exe"

rem A dry run loads the main class, which fails where Java is missing or older than 17.
"%QRESFEM_JAVA%" --dry-run -cp "%QRESFEM_HOME%\lib\*" org.qresfem.cli.Main >NUL 2>&1
if errorlevel 1 goto noJava

"%QRESFEM_JAVA%" "@%QRESFEM_HOME%\conf\jvm.options" %JAVA_OPTS% -cp "%QRESFEM_HOME%\lib\*" org.qresfem.cli.Main %*
exit /b %ERRORLEVEL%

:noJava
echo qresfem: "%QRESFEM_JAVA%" is missing or too old. Install Java 17 or later, and put it on the PATH or set JAVA_HOME to its folder. 1>&2
exit /b 1
