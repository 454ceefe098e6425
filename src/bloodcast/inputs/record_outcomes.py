"""The words in which a register's headers and cells tell how a visit ended."""

import re


def _pattern(words: str) -> re.Pattern[str]:
    return re.compile("|".join(words.split()), re.IGNORECASE)


_DEFERRAL = (
    r"defer reject refus ineligib unsuccess unfit fail abort cancel declin no.?show incomplete "
    r"\b(not|no|non).?(accept|eligib|donat|bled|collect|drawn|idone|apt) sospes respint esclus inidone ajourn inapt "
    r"rechaz diferid exclu aplazad recusad r(ü|ue)ck(ge)?stell abgelehnt abgebrochen abbruch gesperrt untauglich "
    r"afgekeurd uitgesteld 不採血 不適 不可 不合格 中止 辞退 見送 延期 未採血 부적격 보류 배제 중단 不宜 暂缓 暫緩"
)
DEFERRED = _pattern(_DEFERRAL)
VOLUME = _pattern(
    r"volum (^|[\W_])(vol|ml|cc)([\W_]|$) amount quantit cantidad menge 採血量 献血量 採取量 采血量 채혈량 헌혈량"
)
STATUS = _pattern(
    r"status outcome result accept eligib success donated complete esito stato idone résultat statut estado ergebnis "
    r"tauglich 結果 判定 適否 可否 状態 ステータス 결과 판정 상태 적격 结果 状态"
)
OF_OTHER_VISITS = _pattern(
    r"(^|[\W_])(dat[ae]|datum|count|n|total|previous|prev|last|prior|ever|history|until|paid)([\W_]|$) "
    r"前回 累計 回数 日$"
)
OF_OTHER_THINGS = _pattern(r"marital civil smok employ test (^|[\W_])(lab|hb|hiv|h[bc]v|cmv|rhd?)([\W_]|$) 検査 검사")
FINE = _pattern(
    r"^(accept|eligib|success|donat|complet|collect|ok|pass|done|full|new|first|repeat|regular|return|laps|activ|"
    r"inactiv|known|idone|apt|nuov|periodic|effettuat|erst|mehrfach) ^(適|合格|可|完了|初回|再来|新規|적격|완료)"
)
NO = _pattern(r"^(0|n|no|non|nein|false|f|なし|無|いいえ|아니오)$")
YES = _pattern(r"^(1|y|yes|s[iìí]|oui|ja|j|true|t|あり|有|はい|예)$")
