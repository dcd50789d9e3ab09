"""Whether a setting that we do not know may concern the economy. Only its name tells, so in doubt it does."""

import re

_ECONOMY = re.compile(
    r"pop(?!up)|grow|food|farm|prod|industr|\bwork|research|scien|tech|bc\b|money|cash|income|tax|trade|treat|tribut"
    r"|morale|pollut|maint|upkeep|build(?! list)|colon|planet|climate|mineral|gravity|terraform|housing|freight"
    r"|leader|govt|race|pick|android|native|assimil|command p|event|fuel|drive|buy|scrap|hull|cost|barrack|starting"
)
_ELSE = re.compile(
    r"\b(?:weapon|beam|missile|torpedo|bomb|fighter|bomber|interceptor|shuttle|shield|armou?r|ecm|jammer|cloak"
    r"|damage|combat|tactical|battle|attack|defen[cs]e|initiative|retreat|boarding|raid|marine|militia|troop|ground"
    r"|rifle|crew|targeting|accuracy|evasion|scanner|sensor|monster|antaran|guardian|design|ai|diplomacy|diplomatic"
    r"|council|sound|music|volume|mouse|key|hotkey|keyboard|screen|display|show|hide|ui|gui|font|colou?r|animation"
    r"|video|intro|cinematic|popup|tooltip|window|menu|scroll|zoom|language|lang|lbx|autosave|save|network|net"
    r"|multiplayer|chat|log|debug|lua|script|version)s?\b"
)


def may_concern_the_economy(name: str) -> bool:
    spaced = name.replace("_", " ")
    return bool(_ECONOMY.search(spaced)) or not _ELSE.search(spaced)
