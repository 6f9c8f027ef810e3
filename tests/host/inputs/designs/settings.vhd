package settings is
  constant offset : integer := -3;
end;
