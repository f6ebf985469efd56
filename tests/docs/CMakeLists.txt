frond_test(docs)
frond_script_tests(docs)
