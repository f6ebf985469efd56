frond_test(schedules LAYERS kernel constraints search explain)
# Some tests reach the heuristics without a model.
target_include_directories(test_schedules PRIVATE ${PROJECT_SOURCE_DIR}/search/src
  ${PROJECT_SOURCE_DIR}/kernel/internal ${PROJECT_SOURCE_DIR}/kernel/internal/basics)
