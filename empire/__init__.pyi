from .campaign import Campaign as Campaign
from .model.errors import EmpireError as EmpireError, EmpireWarning as EmpireWarning
from .model.names import counted as counted, title as title, words as words
from .model.version import VERSION as VERSION
