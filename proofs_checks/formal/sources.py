"""What the Coq files say, read without Coq."""

import re
from dataclasses import dataclass
from pathlib import Path

PREFIX = "CausalSpec"
STATEMENTS = "Statements"
THEOREMS = "Theorems"
SHOWN = "Shown"
_STATEMENT = re.compile(r"^Definition (\w+)_statement\b", re.MULTILINE)


@dataclass(frozen=True)
class Development:
    """A folder of Coq files."""

    folder: Path

    def path(self, module: str) -> Path:
        return self.folder / f"{module}.v"

    def text(self, module: str) -> str:
        return self.path(module).read_text("utf-8")

    @property
    def modules(self) -> list[str]:
        return sorted(path.stem for path in self.folder.glob("*.v"))

    def required(self, module: str, library: str = PREFIX) -> set[str]:
        """The modules of that library which it loads."""
        lines = re.findall(rf"^From {library} Require (?:Import |Export )?([\w\s]+)\.", self.text(module), re.MULTILINE)
        return {name for line in lines for name in line.split()}

    def statements(self) -> dict[str, str]:
        """Each theorem's paragraph, which is its comment and its formula, by the theorem's name."""
        paragraphs = self.text(STATEMENTS).split("\n\n")
        return {name: paragraph.strip() for paragraph in paragraphs for name in _STATEMENT.findall(paragraph)}

    def definitions(self) -> str:
        """All the rest of the file of statements."""
        paragraphs, shown = self.text(STATEMENTS).split("\n\n"), set(self.statements().values())
        return "\n\n".join(paragraph for paragraph in paragraphs if paragraph.strip() not in shown).strip()

    def text_to_compile(self, module: str) -> str:
        """The file of statements gains a module with its paragraphs as they are shown, and theorems must prove those.

        So a paragraph that is cut short, or lies in a comment, a section or a module, cannot stand for another.
        """
        if module != STATEMENTS:
            return self.text(module)
        shown = dict.fromkeys(self.statements().values())
        return "\n".join([self.text(module), f"Module {SHOWN}.", *shown, f"End {SHOWN}.\n"])

    def examples(self) -> list[str]:
        """As ``Module.name``."""
        return [
            f"{module}.{name}"
            for module in self.modules
            for name in re.findall(r"^Example ([\w']+)", self.text(module), re.MULTILINE)
        ]


INSTALLED = Development(Path(__file__).parent)
