import pytest

from bloodcast.inputs import read


@pytest.fixture(scope="module")
def each_file_read_once():
    """For tests that change one file of an example at most, since reading the others is most of their work."""
    readings, read_source = {}, read.read_source

    def remembered(source, schema, key, root, *rest):
        same = (key, source.model_dump_json(), (root / source.files).read_bytes())
        if same not in readings:
            readings[same] = read_source(source, schema, key, root, *rest)
        return readings[same]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(read, "read_source", remembered)
        yield
