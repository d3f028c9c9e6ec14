@echo off
rem Starts eacc on the Java in JAVA_HOME, or else on the PATH. EACC_OPTS adds JVM options.
setlocal
set "EACC_JAVA=java.exe"
if defined JAVA_HOME set "EACC_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%EACC_JAVA%" goto run
if defined JAVA_HOME goto missing
where /q java.exe || goto missing

:run
"%EACC_JAVA%" -XX:-UsePerfData -Djava.awt.headless=true %EACC_OPTS% -jar "%~dp0..\eacc-cli.jar" %*
exit /b %ERRORLEVEL%

:missing
echo eacc: found no Java to run on; install Java 17 or later, and put it on the PATH or set JAVA_HOME 1>&2
exit /b 3
