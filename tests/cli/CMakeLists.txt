frond_script_tests(cli LONG explain_random)
