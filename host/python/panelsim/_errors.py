class PanelError(Exception):
    """The panel cannot do what was asked. A broken rule is an AssertionError instead."""
