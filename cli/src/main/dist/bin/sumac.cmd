@echo off
rem Starts Sumac on the Java in JAVA_HOME, or else on the PATH. SUMAC_OPTS holds further JVM options.
setlocal
set "SUMAC_JAVA=java"
if defined JAVA_HOME set "SUMAC_JAVA=%JAVA_HOME:"=%\bin\java.exe"

"%SUMAC_JAVA%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr %SUMAC_OPTS% -jar "%~dp0..\lib\sumac-cli.jar" %*
exit /b %ERRORLEVEL%
