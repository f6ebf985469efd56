frond_test(parts)
