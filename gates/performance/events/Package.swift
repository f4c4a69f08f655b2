// swift-tools-version: 6.0

import PackageDescription

let package = Package(
  name: "Host",
  platforms: [.macOS(.v15)],
  dependencies: [.package(name: "Relay", path: "swift")],
  targets: [.executableTarget(name: "Host", dependencies: ["Relay"])]
)
