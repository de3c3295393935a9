repo:
  namespace: sphvolume
  api: v2.0
