// swift-tools-version: 6.0

import PackageDescription

let package = Package(
  name: "{{ name }}",
  platforms: [.macOS(.v13)],
  targets: [
{%- if has_runtime %}
    .executableTarget(name: "{{ name }}", dependencies: ["MochiRuntime"]),
    .target(name: "MochiRuntime"),
{%- else %}
    .executableTarget(name: "{{ name }}")
{%- endif %}
  ]
)
