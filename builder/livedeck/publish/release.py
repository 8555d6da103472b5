"""One publication: the site as a commit on top of what the branch holds."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from livedeck.publish.branch import Branch
from livedeck.publish.git import Repository, Tree
from livedeck.site import Site
from livedeck.write.output import write_site


@dataclass(frozen=True, slots=True)
class Release:
    commit: str
    pushed: bool
    """False when the remote had this very site already."""
    replaced: list[str]
    """Files that no build wrote, and that now live only in the branch's history."""
    local_diverged: bool


def publish(site: Site, branch: Branch) -> Release:
    git = branch.repository
    remote, local = branch.fetch(), git.commit_of(branch.ref)
    for tip in filter(None, (remote, local)):
        branch.require_no_sources(tip, [page.deck.path for page in site.pages])
    local_leads = local and (not remote or git.is_ancestor(remote, local))
    parent = local if local_leads else remote
    before = git.tree_of(parent)
    built_before = branch.built_files(before)
    kept = {path: entry for path, entry in before.items() if path not in built_before}
    with tempfile.TemporaryDirectory() as scratch:
        after = {**kept, **_store(site, git, Path(scratch))}
        if parent and after == before:
            commit = parent
        else:
            commit = git.commit(after, parent, _message(git), Path(scratch, "index"))
    if commit != remote:
        branch.push(commit)
    diverged = local is not None and not git.is_ancestor(local, commit)
    if not diverged:
        git.run("update-ref", "-m", "livedeck publish", branch.ref, commit, local or "")
    replaced = [path for path in kept if path != ".nojekyll" and after[path] != kept[path]]
    return Release(commit, commit != remote, replaced, diverged)


def _store(site: Site, git: Repository, scratch: Path) -> Tree:
    folder = scratch / "site"
    write_site(site, folder)
    (folder / ".nojekyll").touch()
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    # git reads their paths line by line, and a name may hold a line break.
    numbered = [file.rename(scratch / str(number)) for number, file in enumerate(files)]
    names = (file.relative_to(folder).as_posix() for file in files)
    return dict(zip(names, git.store(numbered), strict=True))


def _message(git: Repository) -> str:
    head = git.ask("rev-parse", "--short", "--verify", "--quiet", "HEAD")
    return f"Publish the slides{f' from {head}' if head else ''}\n"
