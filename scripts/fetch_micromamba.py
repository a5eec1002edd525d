"""Installs micromamba from conda-forge into the folder that is named."""

import asyncio
import sys

import rattler  # type: ignore[import-not-found, unused-ignore]


async def install(folder: str) -> None:
    packages = await rattler.solve(["conda-forge"], ["micromamba"], virtual_packages=rattler.VirtualPackage.detect())
    await rattler.install(packages, folder, show_progress=False)


asyncio.run(install(sys.argv[1]))
