"""Reading the notebooks, and running them through papermill, whole or in part."""

import symtable
from pathlib import Path

import nbformat
import papermill

from creditlot.site.sources import own_kernel, own_sockets

FOLDER = Path(__file__).parent.parent / "notebooks"
NAMES = sorted(path.stem for path in FOLDER.glob("*.ipynb"))
LABS = sorted(f"labs/{path.stem}" for path in FOLDER.glob("labs/*.ipynb"))


def read(name):
    return nbformat.read(FOLDER / f"{name}.ipynb", 4)


def code(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def parameters_cell(notebook):
    (cell,) = (cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ()))
    return cell


def _globals_used(table):
    own = {s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()}
    return own.union(*map(_globals_used, table.get_children()))


def names(cell):
    """The global names that a cell assigns, those that it imports, and those that it uses."""
    table = symtable.symtable(cell.source, "cell", "exec")
    assigned = {s.get_name() for s in table.get_symbols() if s.is_assigned()}
    imported = {s.get_name() for s in table.get_symbols() if s.is_imported()}
    return assigned - imported, imported, _globals_used(table)


def divide(chapter):
    """The code up to `read_parameters`, and that before, in and after the reader's section."""
    parts = [[], [], [], []]
    place = 0
    for cell in chapter.cells:
        if cell.cell_type == "code":
            parts[place].append(cell)
            place = max(place, int("read_parameters(" in cell.source))
        elif "\n## 8. " in f"\n{cell.source}":
            place = 3
        elif "\n## 7. " in f"\n{cell.source}":
            place = 2
    return parts


def readers_part(name):
    """A chapter cut down to the reader's section, and the cells whose names that needs."""
    chapter = read(name)
    opening, lesson, kept, _ = divide(chapter)

    def bound(cells):
        return {name for cell in cells for group in names(cell)[:2] for name in group}

    for cell in reversed(lesson):
        needed = {name for c in kept for name in names(c)[2]} - bound(opening + kept)
        if needed & bound([cell]):
            kept.insert(0, cell)
    chapter.cells = opening + kept
    return chapter


def execute(notebook, folder, parameters=None, kernel=None):
    """Run a notebook in a folder of its own, where it may write files, or in a running kernel."""
    source = Path(folder, "source.ipynb")
    nbformat.write(notebook, source)
    with own_kernel(), own_sockets() as config:
        return papermill.execute_notebook(
            source, None, parameters, progress_bar=False, cwd=folder, km=kernel, config=config
        )


def lab(name, upto=None):
    """The variables of a lab, run in this process: whole, or until it has defined `upto`.

    Its functions read their numbers from this dict, so a test can put others there.
    """
    variables = {}
    for cell in code(read(f"labs/{name}"))[1:]:
        exec(cell.source, variables)
        if upto in variables:
            break
    return variables


def printed(notebook):
    """What a notebook wrote to standard output or error."""
    return [o.text for cell in code(notebook) for o in cell.outputs if o.output_type == "stream"]
