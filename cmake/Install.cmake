# The installed files hold no absolute path, so an installation can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The package only runs a program, so it serves a build for any architecture.
set(package_folder "${CMAKE_INSTALL_DATADIR}/cmake/pdagen")
write_basic_package_version_file("${PROJECT_BINARY_DIR}/pdagenConfigVersion.cmake"
                                 COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(TARGETS pdagen EXPORT pdagenTargets)
install(EXPORT pdagenTargets NAMESPACE pdagen:: DESTINATION "${package_folder}")
install(FILES cmake/pdagenConfig.cmake cmake/AddParser.cmake "${PROJECT_BINARY_DIR}/pdagenConfigVersion.cmake"
        DESTINATION "${package_folder}")
install(DIRECTORY docs samples TYPE DOC OPTIONAL PATTERN build EXCLUDE)
install(FILES README.md TYPE DOC OPTIONAL)

# The tool describes itself, which it cannot do where it does not run.
function(pdagen_install_help format folder name)
  set(file "${PROJECT_BINARY_DIR}/help/${name}")
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/help")
  install(CODE "execute_process(COMMAND [[$<TARGET_FILE:pdagen>]] help --format ${format} -o [[${file}]]
                                COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES "${file}" DESTINATION "${folder}")
endfunction()
if(NOT CMAKE_CROSSCOMPILING)
  pdagen_install_help(man "${CMAKE_INSTALL_MANDIR}/man1" pdagen.1)
  pdagen_install_help(bash "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" pdagen)
endif()
