from bloodcast.base.progress import Relay


def test_each_new_line_of_progress_is_passed_on_once(tmp_path):
    (tmp_path / "old.log").write_text("Under way: a run of yesterday\n")
    relay, log = Relay(tmp_path, "*.log"), tmp_path / "job.log"
    log.write_text("Under way: 10%\nUnder way: 20%\nwarning: something else\nUnder way: 3")
    assert relay.news() == ["Under way: 20%\n"]
    assert relay.news() == []
    log.write_text(log.read_text() + "0%\n")
    assert relay.news() == ["Under way: 30%\n"]
