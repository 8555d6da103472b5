"""`livedeck publish`."""

from argparse import Namespace

from livedeck.build import build
from livedeck.commands.common import build_options, print_warnings, require_source
from livedeck.diagnostics import Report, printable
from livedeck.publish.branch import Branch
from livedeck.publish.git import Repository
from livedeck.publish.release import publish


def run(arguments: Namespace) -> int:
    repository = Repository.around(require_source(arguments).resolve())
    branch = Branch(repository, arguments.remote, arguments.branch)
    branch.require_usable()
    report = Report()
    site = build(arguments.source, build_options(arguments), report)
    print_warnings(report)
    release = publish(site, branch)
    for path in release.replaced:
        print(printable(f"Replaced {path}, which livedeck had not written; the history keeps it."))
    if release.local_diverged:
        print(f"Your local {branch.name} has diverged from {branch}, and stays as it is.")
    if release.pushed:
        print(f"Published {release.commit[:7]} to {branch}")
    else:
        print(f"Nothing to publish: {branch} is up to date")
    if url := branch.github_pages_url():
        print(f"With GitHub Pages set to that branch, it appears at {url}")
    return 0
