@echo off
rem Runs the command line on Windows. It builds the jar if that is missing; delete it to build anew.
setlocal
set "jar=%~dp0cli\target\maxdens.jar"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if not exist "%jar%" (
  echo maxdens: building the jar 1>&2
  call mvn -B -q -f "%~dp0pom.xml" -Dquick -Dmaven.test.skip -pl cli -am package 1>&2 || exit /b 1
)
"%java%" -XX:+IgnoreUnrecognizedVMOptions -XX:InlineSmallCode=500 -Xms16m %JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
