// swift-tools-version: 6.0

import PackageDescription

let package = Package(
  name: "MochiRuntime",
  platforms: [.macOS(.v10_15), .iOS(.v13), .tvOS(.v13)],
  products: [.library(name: "MochiRuntime", targets: ["MochiRuntime"])],
  targets: [
    .target(name: "MochiRuntime"),
    .testTarget(name: "MochiRuntimeTests", dependencies: ["MochiRuntime"]),
  ]
)
