@echo off
rem Starts Sumac on the Java in JAVA_HOME, or else on the PATH. SUMAC_OPTS holds further JVM options.
setlocal
set "SUMAC_JAVA=java"
if defined JAVA_HOME set "SUMAC_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Most commands end before the optimizing compiler could repay its cost.
set "SUMAC_JIT=-XX:TieredStopAtLevel=1"
for %%c in (batch bench map mpe sample serve verify) do if "%~1"=="%%c" set "SUMAC_JIT="

rem An option on Java's command line would overrule the user's own in these variables.
set "SUMAC_RAM=-XX:MaxRAMPercentage=75"
for %%v in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS) do set %%v 2>nul | findstr MaxRAMPercentage >nul && set "SUMAC_RAM="

"%SUMAC_JAVA%" %SUMAC_JIT% %SUMAC_RAM% -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr %SUMAC_OPTS% -jar "%~dp0..\lib\sumac-cli.jar" %*
exit /b %ERRORLEVEL%
