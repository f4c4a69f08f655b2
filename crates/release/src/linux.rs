//! Packages for Linux. They hold no time and no owner, so one executable gives one set of bytes.

use std::error::Error;

use mochi_package::{Artifact, tarball};
use rpm::{BuildConfig, CompressionType, Dependency, FileOptions, PackageBuilder};

use crate::{Product, one_line};

/// 2001-09-09, for formats that want a time.
const BUILT: u32 = 1_000_000_000;

const THIRD_PARTIES: &str = include_str!("../templates/third-parties.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Architecture {
    X86_64,
    Aarch64,
}

impl Architecture {
    pub fn name(self) -> &'static str {
        if self == Architecture::X86_64 { "x86_64" } else { "aarch64" }
    }

    /// Docker says the same.
    fn debian_name(self) -> &'static str {
        if self == Architecture::X86_64 { "amd64" } else { "arm64" }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinuxFormat {
    Executable,
    Tar,
    Deb,
    Rpm,
    /// A folder for `docker build`. The executables must be static.
    Docker,
}

pub struct Executable {
    pub bytes: Vec<u8>,
    pub architecture: Architecture,
    pub is_static: bool,
    /// Then it needs the system's certificates, and its libcurl unless it is static.
    pub uses_network: bool,
}

impl Executable {
    fn debian_dependencies(&self) -> Option<String> {
        let is_dynamic = !self.is_static;
        let needs = [
            ("ca-certificates", self.uses_network),
            ("libc6", is_dynamic),
            ("libcurl4", is_dynamic && self.uses_network),
            ("libgcc-s1", is_dynamic),
            ("libstdc++6", is_dynamic),
        ];
        let names = Vec::from_iter(needs.iter().filter(|(_, is_needed)| *is_needed).map(|it| it.0));
        (!names.is_empty()).then(|| names.join(", "))
    }
}

type Made = Result<Vec<u8>, Box<dyn Error>>;

impl Product<'_> {
    pub fn for_linux(
        &self,
        format: LinuxFormat,
        executable: &Executable,
    ) -> Result<Artifact, String> {
        let (name, architecture) = (self.name, executable.architecture);
        let (machine, debian_machine) = (architecture.name(), architecture.debian_name());
        let (path, made) = match format {
            LinuxFormat::Executable => {
                (format!("{name}-linux-{machine}"), Ok(executable.bytes.clone()))
            }
            LinuxFormat::Tar => (format!("{name}-linux-{machine}.tar.gz"), self.tar(executable)),
            LinuxFormat::Deb => (
                format!("{name}_{}_{debian_machine}.deb", self.package_version()),
                self.deb(executable),
            ),
            LinuxFormat::Rpm => {
                (format!("{name}-{}-1.{machine}.rpm", self.package_version()), self.rpm(executable))
            }
            LinuxFormat::Docker => {
                (format!("{debian_machine}/{name}"), Ok(executable.bytes.clone()))
            }
        };
        let bytes = made.map_err(|cause| format!("cannot make {path}: {cause}"))?;
        let dockerfile = (format == LinuxFormat::Docker)
            .then(|| ("Dockerfile".to_owned(), self.dockerfile().into()));
        Ok([(path, bytes)].into_iter().chain(dockerfile).collect())
    }

    /// Both systems sort what follows a `~` before the release itself.
    fn package_version(&self) -> String {
        let (numbers, rest) = self.version().split_at(self.metadata.version_numbers().len());
        let rest = rest.strip_prefix('-').map_or(rest.to_owned(), |early| format!("~{early}"));
        format!("{numbers}{}", rest.replace('-', "."))
    }

    /// The executable and the licences, in these folders.
    fn contents(&self, executable: &Executable, bin: &str, licenses: &str) -> Artifact {
        let own = self.metadata.license_text.as_deref().map(|text| ("LICENSE", text));
        let papers = own.into_iter().chain([("THIRD-PARTIES", THIRD_PARTIES)]);
        let papers =
            papers.map(|(name, text)| (format!("{licenses}{name}"), text.replace('\r', "").into()));
        papers.chain([(format!("{bin}{}", self.name), executable.bytes.clone())]).collect()
    }

    fn installed(&self, executable: &Executable, root: &str) -> Artifact {
        self.contents(
            executable,
            &format!("{root}usr/bin/"),
            &format!("{root}usr/share/doc/{}/", self.name),
        )
    }

    fn tar(&self, executable: &Executable) -> Made {
        Ok(tarball(self.name, &[], &self.contents(executable, "", "LICENSES/"))?)
    }

    fn deb(&self, executable: &Executable) -> Made {
        let files = self.installed(executable, "");
        let kibibytes = files.values().map(|bytes| bytes.len().div_ceil(1024)).sum::<usize>();
        let fields = [
            ("Package", Some(self.name.to_owned())),
            ("Version", Some(self.package_version())),
            ("Architecture", Some(executable.architecture.debian_name().to_owned())),
            ("Maintainer", Some(self.author())),
            ("Installed-Size", Some(kibibytes.to_string())),
            ("Depends", executable.debian_dependencies()),
            ("Section", Some("misc".to_owned())),
            ("Priority", Some("optional".to_owned())),
            ("Homepage", one_line(self.metadata.homepage.as_deref())),
            ("Description", Some(self.summary())),
        ];
        let control =
            fields.into_iter().filter_map(|(name, value)| Some(format!("{name}: {}\n", value?)));
        let control = Artifact::from([("control".to_owned(), String::from_iter(control).into())]);
        let folders = [
            "usr",
            "usr/bin",
            "usr/share",
            "usr/share/doc",
            &format!("usr/share/doc/{}", self.name),
        ];
        let members = [
            ("debian-binary", b"2.0\n".to_vec()),
            ("control.tar.gz", tarball(".", &[], &control)?),
            ("data.tar.gz", tarball(".", &folders.map(str::to_owned), &files)?),
        ];
        let mut archive = ar::Builder::new(Vec::new());
        for (name, bytes) in members {
            let mut header = ar::Header::new(name.into(), bytes.len() as u64);
            header.set_mode(0o100644);
            header.set_mtime(BUILT.into());
            archive.append(&header, bytes.as_slice())?;
        }
        Ok(archive.into_inner()?)
    }

    fn rpm(&self, executable: &Executable) -> Made {
        let license = one_line(self.metadata.license.as_deref())
            .unwrap_or("LicenseRef-Proprietary".to_owned());
        let (version, summary) = (self.package_version(), self.summary());
        let mut builder = PackageBuilder::new(
            self.name,
            &version,
            &license,
            executable.architecture.name(),
            &summary,
        );
        builder
            .using_config(BuildConfig::v4().compression(CompressionType::Gzip).source_date(BUILT));
        builder.release("1").description(&summary).packager(self.author());
        if let Some(homepage) = one_line(self.metadata.homepage.as_deref()) {
            builder.url(homepage);
        }
        if !executable.is_static {
            builder.requires(Dependency::any("libstdc++.so.6()(64bit)"));
        }
        if executable.uses_network {
            builder.requires(Dependency::any("ca-certificates"));
            if !executable.is_static {
                builder.requires(Dependency::any("libcurl.so.4()(64bit)"));
            }
        }
        builder.with_dir_entry(FileOptions::dir(format!("/usr/share/doc/{}", self.name)))?;
        for (path, bytes) in self.installed(executable, "/") {
            let mode = if path.starts_with("/usr/bin/") { 0o755 } else { 0o644 };
            builder.with_file_contents(bytes, FileOptions::new(path).permissions(mode))?;
        }
        let mut bytes = Vec::new();
        builder.build()?.write(&mut bytes)?;
        Ok(bytes)
    }

    fn dockerfile(&self) -> String {
        let name = self.name;
        format!(
            "FROM scratch\nARG TARGETARCH\nCOPY --chmod=755 $TARGETARCH/{name} /{name}\nUSER 65534:65534\nENTRYPOINT [\"/{name}\"]\n"
        )
    }
}
