frond_test(turns)
# The itinerary is tested without a model.
target_include_directories(test_turns PRIVATE
  ${PROJECT_SOURCE_DIR}/search/src ${PROJECT_SOURCE_DIR}/search/internal
  ${PROJECT_SOURCE_DIR}/kernel/internal ${PROJECT_SOURCE_DIR}/kernel/internal/basics)
