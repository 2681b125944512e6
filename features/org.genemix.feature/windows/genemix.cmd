@echo off
rem Starts the product that this file is part of. GENEMIX_JAVA_OPTS passes options to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0genemix.cfg" set "JAVA=%~dp0..\runtime\bin\java.exe"
"%JAVA%" -version 2>&1 | findstr /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul
if errorlevel 1 (
  echo Error: genemix needs Java 17 or newer, and found none. Install one, point JAVA_HOME to one, or use the archive that has its own Java. 1>&2
  if "%~1"=="" pause
  exit /b 2
)
pushd "%~dp0plugins"
for %%f in (org.genemix.launcher_*.jar) do set "LAUNCHER=%~dp0plugins\%%~nxf"
popd
"%JAVA%" -XX:MaxRAMPercentage=70 -Djava.awt.headless=true %GENEMIX_JAVA_OPTS% -jar "%LAUNCHER%" %*
exit /b %errorlevel%
