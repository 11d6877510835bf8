"$root/.ci/python"
