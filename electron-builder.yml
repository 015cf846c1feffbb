appId: org.plumescope.app
productName: Plumescope
artifactName: plumescope-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets/icons
icon: assets/icons/icon.png

files:
  - bin/**
  - out/{cli,kernels,main,preload,renderer}/**
  - out/THIRD-PARTY-NOTICES.txt
  - assets/{example,icons}/**
  - LICENSE
  - "!out/**/*.map"
  # Electron is its own Node.
  - "!out/cli/bytecode/**"
  - "!node_modules/node-{linux,win,darwin,bin-darwin}-*/**"
  - "!node_modules/better-sqlite3/{deps,src}/**"
extraResources:
  - from: assets/launchers
    to: bin

# Workers, SQLite, WebAssembly and the command line all need real files, which leaves nothing worth an archive.
asar: false
# The native modules ship Node-API binaries for every system.
npmRebuild: false

electronFuses:
  # The command line runs on the app's binary.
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
  category: public.app-category.education
  target:
    - target: dmg
      arch: [arm64, x64]

linux:
  category: Science
  executableName: plumescope-desktop
  maintainer: The Plumescope authors
  target: [AppImage, deb]
