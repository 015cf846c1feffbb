#!/usr/bin/env bash
# install-package.sh PACKAGE FOLDER: installs a desktop package for the release workflow's test. It prints where the
# app and its command line are, as lines for GITHUB_ENV.
set -euo pipefail
exec 3>&1 1>&2

package=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
# Users' folders have spaces and letters outside ASCII.
folder="$2/Plumescope Prüfung"
mkdir -p "$folder"

case "$package" in
*.exe | *.zip)
  folder=$(cygpath -w "$folder")
  export PACKAGE FOLDER
  PACKAGE=$(cygpath -w "$package") FOLDER=$folder
  # The installer takes the rest of its line as the folder, without quotes.
  # shellcheck disable=SC2016
  case "$package" in
  *.exe) pwsh -Command 'exit (Start-Process $env:PACKAGE "/S /D=$env:FOLDER" -Wait -PassThru).ExitCode' ;;
  *.zip) pwsh -Command 'Expand-Archive $env:PACKAGE $env:FOLDER' ;;
  esac
  app="$folder\\Plumescope.exe"
  command="$folder\\resources\\bin\\plumescope.cmd"
  ;;
*.dmg)
  hdiutil attach "$package" -nobrowse -mountpoint "$2/image"
  ditto "$2/image/Plumescope.app" "$folder/Plumescope.app"
  codesign --verify --deep --strict "$folder/Plumescope.app"
  app="$folder/Plumescope.app/Contents/MacOS/Plumescope"
  command="$folder/Plumescope.app/Contents/Resources/bin/plumescope"
  ;;
*.deb)
  sudo apt-get update -q
  sudo apt-get install -qy "$package"
  app=/opt/Plumescope/plumescope-desktop
  command=/opt/Plumescope/resources/bin/plumescope
  ;;
*.AppImage)
  app="$folder/Plumescope.AppImage"
  install -m 755 "$package" "$app"
  (cd "$folder" && "$app" --appimage-extract >/dev/null)
  command="$folder/squashfs-root/resources/bin/plumescope"
  ;;
*)
  echo "$1 is no package of Plumescope."
  exit 2
  ;;
esac

ls "$app" "$command"
printf 'PLUMESCOPE_APP=%s\nPLUMESCOPE_APP_COMMAND=%s\n' "$app" "$command" >&3
