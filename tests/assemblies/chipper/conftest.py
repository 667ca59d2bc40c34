"""Ways to judge a changed chipper without sizing or proving the whole of it again."""

from dataclasses import replace

import pytest

from cadgen.elements.checks import failures
from cadgen.proof.motions import claims
from cadgen.proof.scene import Scene
from cadgen.sizing.modules import Chooser, declared


@pytest.fixture
def rechecked(chipper):
    """rechecked(Ducts, feed_slope=6) gives that module's checks by id. All else stays as built."""

    def checks(kind, ports=None, **sizes):
        built = chipper.design.dimensions
        changed = replace(built, sizes={**built.sizes, **sizes})
        (module,) = (module for module in changed.modules() if isinstance(module, kind))
        for name, fields in (ports or {}).items():
            vars(module)[name] = replace(getattr(module, name), **fields)
        return {check.id: check for each in declared(kind, Chooser).values() for check in each.run(module)}

    return checks


@pytest.fixture
def disproved(chipper):
    """The failed checks of the built chipper, if it claims only these motions, passages or hazards."""

    def failed(**claimed):
        nothing = {"motions": (), "passages": (), "covers": (), "hazards": ()}
        return failures(claims(Scene(chipper.product), replace(chipper.model, **{**nothing, **claimed})))

    return failed
