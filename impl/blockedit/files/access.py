"""Who may use a file, and how to pass that on without ever widening it. POSIX only."""

import os
import stat
import struct
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

ACL = "system.posix_acl_access"
OF_THE_CONTENTS = ("security.ima", "security.evm")
"""Digests, which would be wrong for new contents."""


@dataclass(frozen=True)
class Access:
    """A file's mode, owners and extended attributes, of which its ACL is one."""

    mode: int
    owner: int | None
    """None for whoever writes the file."""
    group: int
    attributes: dict[str, bytes | None]
    """None for one that could not be read."""

    @property
    def for_all(self) -> int:
        """The rights that everybody has. Under an ACL, the mode's middle digit is only a mask."""
        rights = self.mode >> 3 & self.mode & 0o7
        for _, allowed, _ in struct.iter_unpack("<HHI", (self.attributes.get(ACL) or b"")[4:]):
            rights &= allowed
        return rights

    def limited(self, group: int, others: int) -> "Access":
        """With no ACL, and these rights for all but the owner."""
        rest = {name: value for name, value in self.attributes.items() if name != ACL}
        return replace(self, mode=self.mode & ~0o077 | group << 3 | others, attributes=rest)


def _attributes(file: int | str | os.PathLike[str]) -> dict[str, bytes | None]:
    found: dict[str, bytes | None] = {}
    if sys.platform == "linux":
        with suppress(OSError):
            found = dict.fromkeys(n for n in os.listxattr(file) if n not in OF_THE_CONTENTS)
        for name in found:
            with suppress(OSError):
                found[name] = os.getxattr(file, name)
    return found


def access_of(file: int | str | os.PathLike[str]) -> Access | None:
    """That of the file or disk at a path or descriptor. None if there is none, and on Windows."""
    with suppress(OSError, ValueError):
        status = os.stat(file)  # noqa: PTH116
        if os.name == "posix" and (stat.S_ISREG(status.st_mode) or stat.S_ISBLK(status.st_mode)):
            mode = stat.S_IMODE(status.st_mode)
            return Access(mode, status.st_uid, status.st_gid, _attributes(file))
    return None


def inherited(sources: Sequence[Access]) -> Access:
    """For a new file: the first source's permissions, closed to those who cannot read the rest."""
    first, *rest = sources
    acl = {name: value for name, value in first.attributes.items() if name == ACL}
    access = Access(first.mode & 0o777, None, first.group, acl)
    for other in rest:
        if not other.for_all & stat.S_IROTH:
            plain = ACL not in access.attributes and ACL not in other.attributes
            shared = plain and other.group == access.group and other.mode & stat.S_IRGRP
            access = access.limited(access.mode >> 3 & 0o7 if shared else 0, 0)
    return access


def _set_attribute(descriptor: int, name: str, value: bytes | None) -> bool:
    if sys.platform == "linux" and value is not None:
        with suppress(OSError):
            os.setxattr(descriptor, name, value)
        with suppress(OSError):  # one that cannot be set, such as a label, may be right already
            return os.getxattr(descriptor, name) == value
    return False


def grant(descriptor: int, access: Access) -> list[str]:
    """Give a private file this access, or less. Returns what could not be given, in words."""
    for owner, group in ((-1, access.group), (access.owner, -1)):
        if owner is not None:
            with suppress(OSError):
                os.fchown(descriptor, owner, group)
    if sys.platform == "linux":
        with suppress(OSError):
            os.removexattr(descriptor, ACL)  # the folder's default, which the mode would switch on
    status, wanted, lost = os.fstat(descriptor), access, []
    if access.owner not in (None, status.st_uid):
        lost.append("owner")
        access = replace(access, mode=access.mode & ~stat.S_ISUID)
    if access.group != status.st_gid:
        lost.append("group")
        access = replace(access, mode=access.mode & ~stat.S_ISGID)
    for name, value in access.attributes.items():
        if name != ACL and not _set_attribute(descriptor, name, value):
            lost.append(f"attribute {name!r}")
    acl = access.attributes.get(ACL, b"")
    if "group" in lost or not (acl == b"" or _set_attribute(descriptor, ACL, acl)):
        lost += ["ACL"] * (acl != b"")
        access = access.limited(access.for_all, access.for_all)
    with suppress(OSError):
        os.fchmod(descriptor, access.mode)
    return lost + ["mode"] * (stat.S_IMODE(os.fstat(descriptor).st_mode) != wanted.mode)
