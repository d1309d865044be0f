"""Builds the jars with Maven and a Java runtime with jlink, and puts both into the wheel."""

import os
import platform
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

MODULES = (
    "java.desktop,java.logging,java.sql,jdk.incubator.vector,jdk.management,"
    "jdk.unsupported,jdk.zipfs"
)


def tool(name: str) -> str:
    """The path of a program of the JDK or of Maven."""
    home = os.environ.get("JAVA_HOME")
    found = (shutil.which(name, path=str(Path(home, "bin"))) if home else None) or shutil.which(
        name
    )
    if found is None:
        raise RuntimeError(f"Building nfnet needs {name}. Install JDK 17 or later, and Maven.")
    return found


def launcher_flags(conf: Path, runtime: Path) -> str:
    """Those for every version of Java, and then those for the runtime's own."""
    major = re.findall(r'JAVA_VERSION="(\d+)', (runtime / "release").read_text())[0]
    files = [conf / "jvm.options", conf / f"jvm-{major}.options"]
    return "".join(file.read_text() for file in files if file.exists())


def platform_tag(python_platform: str, mac_version: str, machine: str) -> str:
    """On macOS, Python names what it was built for, often "universal2". The Java runtime is for
    this processor and this system alone, and from macOS 11 on pip knows only the minor version 0.
    """
    if python_platform.startswith("macosx"):
        major, minor, *_ = map(int, f"{mac_version}.0".split("."))
        return f"macosx_{major}_{0 if major > 10 else minor}_{machine}"
    return re.sub(r"[-.]", "_", python_platform)


class Hook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        target = root / "nfnet-python" / "target"
        maven = [
            tool("mvn"),
            "-B",
            "-q",
            "-Dmaven.test.skip",
            "-pl",
            "nfnet-python",
            "-am",
            "package",
        ]
        subprocess.run(maven, cwd=root, check=True)

        java = target / "java"
        shutil.rmtree(java, ignore_errors=True)
        link = [tool("jlink"), "--add-modules", MODULES, "--no-header-files", "--no-man-pages"]
        subprocess.run([*link, "--output", java / "runtime"], check=True)
        # The shared class archive halves the JVM's start.
        subprocess.run(
            [java / "runtime" / "bin" / "java", "-Xshare:dump"], check=True, capture_output=True
        )
        (java / "lib").mkdir()
        jars = (target / "classpath.txt").read_text().split(os.pathsep)
        for jar in [*jars, f"{target}/nfnet-python-{self.metadata.version}.jar"]:
            shutil.copy(jar, java / "lib")
        flags = launcher_flags(root / "nfnet-cli/src/main/dist/conf", java / "runtime")
        (java / "jvm.options").write_text(flags)

        build_data["force_include_editable" if version == "editable" else "force_include"][
            str(java)
        ] = "nfnet_java"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + platform_tag(
            sysconfig.get_platform(), platform.mac_ver()[0], platform.machine()
        )
