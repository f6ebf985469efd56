frond_script_tests(cli)
