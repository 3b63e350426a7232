@echo off
rem Runs Kermack. JAVA_HOME picks the Java. KERMACK_JAVA_OPTS adds options for it, such as -Xmx8g.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide the exit code.
set "ERRORLEVEL="

call :find_jar
if not exist "%KERMACK_JAR%" goto no_jar

rem A bare "java" would be looked for in the current folder first.
set "KERMACK_JAVA="
for %%J in (java.cmd java.bat java.exe) do if not "%%~$PATH:J"=="" set "KERMACK_JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto run
set "KERMACK_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:run
if not exist "%KERMACK_JAVA%" goto no_java
"%KERMACK_JAVA%" -Xlog:disable -XX:+UseSerialGC -Xmn192m -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Dfile.encoding=UTF-8 %KERMACK_JAVA_OPTS% -jar "%KERMACK_JAR%" %*
exit /b %ERRORLEVEL%

rem Outside a subroutine, this file's folder is wrong if its name was quoted and found on the PATH.
:find_jar
set "KERMACK_JAR=%~dp0..\lib\kermack.jar"
exit /b 0

:no_jar
>&2 echo error: "%KERMACK_JAR%" is missing. Put bin on the PATH; do not copy kermack.cmd.
exit /b 1

:no_java
>&2 echo error: Kermack needs Java 17 or later: put java on the PATH, or set JAVA_HOME.
exit /b 1
