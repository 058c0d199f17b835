# Saves lab.csv as R and haven do. Run it in this folder, in a UTF-8 locale.
lab <- read.csv("lab.csv", encoding = "UTF-8")
write.csv(lab, "r-write-csv.csv")
write.csv2(lab, "r-write-csv2.csv")
write.table(lab, "r-write-table.txt")

# 1 and 2 mean nothing without their labels, and the missing choice is Stata's ".a".
coop <- ifelse(is.na(lab$coop), haven::tagged_na("a"), 2 - lab$coop)
lab$coop <- haven::labelled(coop, c(C = 1, D = 2, timeout = haven::tagged_na("a")))
names(lab)[names(lab) == "r"] <- "r_" # haven refuses names of one letter.
formats <- c("113" = 8, "114" = 10, "115" = 12, "117" = 13, "118" = 14, "119" = 15)
for (format in names(formats)) {
  haven::write_dta(lab, paste0("haven-", format, ".dta"), version = formats[[format]],
                   strl_threshold = if (formats[[format]] >= 13) 2 else 2045)
}
