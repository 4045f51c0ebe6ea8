"""What every feature is given: the frame, the state, the worker and the main drawing."""

from PyQt6.QtGui import QAction

from dotgui.gui.canvas.editing_view import EditingView
from dotgui.gui.files.recent_files import RecentFiles
from dotgui.gui.session import Session
from dotgui.gui.settings import Memory
from dotgui.gui.shell import Shell
from dotgui.gui.transform.model_cache import ModelCache
from dotgui.gui.transform.query import Query
from dotgui.gui.worker import Worker


class Workbench:
    def __init__(self, memory: Memory) -> None:
        self.shell = Shell()
        self.memory = memory
        self.recent = RecentFiles(self.shell, memory)
        self.session = Session(self.shell)
        self.worker = Worker(self.shell)
        self.models = ModelCache()
        self.trial = Query(self.session, self.worker, self.models)
        self.view = EditingView()
        """The drawing of the current pair, with its current node and selected link."""

    def need_pair(self, *actions: QAction) -> None:
        """Keep `actions` enabled only while there is a current pair."""

        def enable() -> None:
            for action in actions:
                action.setEnabled(self.session.pair is not None)

        self.session.pair_changed.connect(enable)
        enable()
