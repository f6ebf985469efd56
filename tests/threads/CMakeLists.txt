frond_test(threads LAYERS kernel constraints search explain)
# A branching is copied without a search.
target_include_directories(test_threads PRIVATE ${PROJECT_SOURCE_DIR}/search/internal
  ${PROJECT_SOURCE_DIR}/kernel/internal ${PROJECT_SOURCE_DIR}/kernel/internal/basics)
