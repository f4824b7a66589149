add_layer(grammar-syntax)
target_link_libraries(grammar-syntax PUBLIC engine)
