"""The parts of a published site: its front page and its offline cache."""

from bundler.esbuild import add_bundle
from bundler.part import Part


def build_course(part: Part) -> None:
    add_bundle(part, "course", "course/index.css")


def build_offline(part: Part) -> None:
    add_bundle(part, "offline", "offline/register.ts")
    add_bundle(part, "service-worker", "offline/service-worker.ts")
