"""An exact, unofficial simulator of a Master of Orion II empire's economy.

The public names are listed in `__init__.pyi`, where type checkers read them too. Each is loaded on first use, so that
`empire --help` does not wait for SQLAlchemy.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
