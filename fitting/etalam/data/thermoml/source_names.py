"""Names for the sources that articles become."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Mapping

_SHORTEST_TAG = 4


def kind_suffixes(kinds: Iterable[str]) -> dict[str, str]:
    """Values that an article did not measure are a source of their own, if it has others too."""
    present = list(dict.fromkeys(kinds))
    return {kind: "" if kind == "measured" or len(present) == 1 else f"-{kind}" for kind in present}


def distinct_names(names: Mapping[str, str]) -> dict[str, str]:
    """`names` are author and year by DOI. Namesakes each get a tag from their own DOI, as in "wang-2015-3fa2".

    Letters in order would be prettier, but one more paper would shift them, and a study would then name another.
    """
    namesakes = defaultdict(list)
    for doi, name in names.items():
        namesakes[name].append(doi)
    distinct = dict(names)
    for name, dois in namesakes.items():
        if len(dois) > 1:
            digests = {doi: hashlib.sha256(doi.encode()).hexdigest() for doi in dois}
            length = _SHORTEST_TAG
            while len({digest[:length] for digest in digests.values()}) < len(dois):
                length += 1
            distinct |= {doi: f"{name}-{digest[:length]}" for doi, digest in digests.items()}
    return distinct
