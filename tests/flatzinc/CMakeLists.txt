frond_script_tests(flatzinc LONG globals)
