import pytest


def test_it_writes_the_named_figures_into_a_new_folder(run, tmp_path):
    folder = tmp_path / "new" / "folder"
    options = "--only", "figure4", "--only", "tiles", "--format", "pdf", "--json"
    result = run("paper", "figures", "-o", folder, *options)
    assert result.json["files"] == list(map(str, sorted(folder.iterdir())))
    assert (folder / "tiles.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--only", "figure9"], "there are figure3"), (["--format", "gif"], "svg, pdf or png")],
)
def test_bad_options_make_no_folder(run, tmp_path, options, message):
    result = run("paper", "figures", "-o", tmp_path / "out", *options)
    assert result.status == 2 and message in result.err and not list(tmp_path.iterdir())


def test_a_file_in_the_folders_place_is_explained(run, tmp_path):
    (tmp_path / "out").touch()
    result = run("paper", "figures", "-o", tmp_path / "out")
    assert result.status == 2 and "cannot be made a folder" in result.err
