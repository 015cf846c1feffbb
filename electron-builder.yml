appId: org.plumescope.app
productName: Plumescope
artifactName: plumescope-${version}-${os}-${arch}.${ext}
extraMetadata:
  # Lets a Linux desktop give the window the icon of its menu entry.
  desktopName: plumescope-desktop.desktop
directories:
  output: release
  buildResources: assets/icons
icon: assets/icons/icon.png

files:
  - bin/**
  - out/{cli,kernels,main,preload,renderer}/**
  - out/THIRD-PARTY-NOTICES.txt
  - assets/{example,icons,python}/**
  - LICENSE
  - "!out/**/*.map"
  # Electron is its own Node.
  - "!out/cli/bytecode/**"
  - "!node_modules/node-{linux,win,darwin,bin-darwin}-*/**"
  - "!node_modules/better-sqlite3/{deps,src}/**"
extraResources:
  - from: assets/launchers
    to: bin

# Workers, SQLite, WebAssembly, the command line and pip all need real files, which leaves nothing worth an archive.
asar: false
# The native modules ship Node-API binaries for every system.
npmRebuild: false

electronFuses:
  # The command line and the workers run on the app's binary.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  grantFileProtocolExtraPrivileges: false
  enableCookieEncryption: false

fileAssociations:
  - ext: smv
    name: FDS simulation
    description: FDS simulation
    mimeType: application/x-fds-smv
    role: Viewer
  - ext: sdf
    name: SDF dump
    description: EPOCH SDF dump
    mimeType: application/x-epoch-sdf
    role: Viewer

win:
  target: [nsis, zip]
nsis:
  oneClick: false
  # File associations are registered only by an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  # Setting the fuses breaks Electron's own signature, and Apple Silicon runs nothing that is unsigned. "-" signs ad hoc.
  identity: "-"
  # Only notarisation needs it, and it refuses libraries that are signed ad hoc.
  hardenedRuntime: false
  category: public.app-category.education
  target:
    - target: dmg
      arch: [arm64, x64]

toolsets:
  # The default one needs libfuse 2, which Ubuntu 24.04 and Debian 13 do not install.
  appimage: 1.0.3
linux:
  category: Science
  executableName: plumescope-desktop
  maintainer: The Plumescope authors
  target: [AppImage, deb]
  syncDesktopName: true
deb:
  # electron-builder's own list, and the last two, which Electron needs as well.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2t64 | libasound2
