"""The headers and codes that need no mapping. Each is compared in the form that `fold` gives it."""

from bloodcast.inputs.text import fold


def _words(text: str) -> list[str]:
    return [fold(word) for word in text.split()]


def _codes(**spellings: str) -> dict[str, str]:
    return {word: code for code, text in spellings.items() for word in [fold(code), *_words(text)]}


FISCAL_YEAR = _words("fiscal_year financial_year fy 年度 献血年度 採血年度 회계연도")

# Where a file has several headers for one column, the first in its list is taken.
HEADERS = {
    "donor_id": _words(
        "donor donor_code donor_no donor_number 献血者コード 献血者ID 献血者番号 献血者CD 献血者No ドナーID 헌혈자번호"
    ),
    "birth_date": _words("date_of_birth dob birthday 生年月日 誕生日 생년월일"),
    "birth_year": _words("year_of_birth yob 生年 出生年 誕生年 출생연도"),
    "donation_date": _words(
        "date_of_donation collection_date visit_date 採血日 採血年月日 献血日 献血年月日 受付年月日 受付日 헌혈일 "
        "헌혈일자 date 日付"
    ),
    "first_donation_date": _words(
        "first_donation date_of_first_donation first_donation_year year_of_first_donation 初回献血日 初回献血年月日 "
        "初回採血日 初回献血年 최초헌혈일"
    ),
    "year": [
        *_words("年 年次 西暦 暦年 献血年 採血年 연도 년도 anno année año jahr yr calendar_year donation_year"),
        *FISCAL_YEAR,
        *_words("time time_period period year_quarter ref_date stichtag 時間軸 調査年 年月 시점 date 年月日 日付"),
        *_words("reference_period période_de_référence période periodo período zeit"),
    ],
    "month": _words("月 월 mese mois mes monat"),
    "sex": _words("gender 性別 性 男女別 男女 성별 sesso sexe sexo geschlecht genre"),
    "age": _words(
        "age_group age_band age_class age_range agegrp ages 年齢 年齢階級 年齢5歳階級 年齢各歳 年齢区分 年齢層 年代 "
        "年令 연령 연령별 연령대 나이 età eta âge edad alter altersgruppe altersjahre "
        "groupe_d'âge edad_simple grupo_de_edad altersgruppen "
        "age_start age_from age_min age_lower start_age min_age from_age agegrpstart"
    ),
    "type": _words(
        "donation_type type_of_donation 献血種類 献血種別 採血種類 採血種別 献血の種類 献血方法 採血方法 採血区分 "
        "献血区分 種類 種別 헌혈종류"
    ),
    "blood_group": _words(
        "blood_type abo abo_group abo_rh aborh abo/rh 血液型 ABO式血液型 혈액형 grupo_sanguineo grupo_sanguíneo "
        "gruppo_sanguigno groupe_sanguin blutgruppe"
    ),
    "rh": _words("rhd rh_d rhesus rh_factor factor_rh rhesusfaktor Rh型 Rh式血液型"),
    "region": _words(
        "地域 都道府県 都道府県名 prefecture province 献血センター 血液センター 採血センター センター センター名 "
        "ブロック ブロック名 blood_centre blood_center centre center 全国・都道府県 全国,都道府県 地域名 "
        "지역 시도 혈액원 territorio regione région"
    ),
    "donations": _words(
        "number_of_donations donation_count 献血数 献血件数 献血者数 延べ献血者数 献血回数 採血数 헌혈건수 헌혈실적"
    ),
    "population": _words("pop 人口 総人口 推計人口 인구 인구수 popolazione población bevölkerung persons"),
    "product": _words("blood_product component 製剤 製剤名 製剤種類 血液製剤"),
    "units": _words("units_issued 単位数 供給単位数 供給量 供給数"),
    "share": _words("proportion percent percentage 割合 構成比"),
    "rate": _words("target_rate donation_rate 献血率 目標献血率"),
    "deaths": _words("死亡数 死亡者数"),
}
# Headers that stand for the value of any table that has only one.
ANY_VALUE = _words("value obs_value valeur count 値 人数 件数")
# Per header of a band's first age, those of its last.
AGE_ENDS = dict.fromkeys(
    _words("age age_start age_from age_min age_lower start_age min_age from_age agegrpstart"),
    _words("age_end age_to age_max age_upper end_age max_age to_age"),
)
DATE_HEADERS = [*_words("donation_date"), *HEADERS["donation_date"], *_words("fecha datum")]
DAY_HEADERS = _words("day day_of_month 日 일 giorno jour día dia tag")
UNIT_HEADERS = _words("unit 単位 단위 表章項目 scalar_factor")
# Beside donations or people, these count something else.
OTHER_QUANTITIES = _words("donors deferrals visits households area 世帯数 面積 受付者数")
# Per value, the words in a title or header that announce it, and those that announce something else.
QUANTITY_WORDS = {
    "donations": (
        r"donations|献血(件数|者数|数|実績)",
        r"\b(donors|deferrals?|deferred|lit(re|er)s|population|rates?)\b|献血[量率]|不採血|実人数|人口",
    ),
    "population": (
        r"pop|resident|人口|bevölkerung",
        r"\b(deaths|births|households|(im|e)?migrants|donors|donations)\b|死亡数|出生数|世帯数",
    ),
}
# A table with one of these has a row per person.
PERSONAL = {
    *HEADERS["donor_id"],
    *HEADERS["birth_date"],
    *_words("donor_id birth_date donor_name full_name first_name last_name surname email e-mail phone address"),
    *_words("氏名 名前 住所 電話番号 성명 주소 cognome apellido apellidos prénom nachname vorname geburtsdatum"),
    *_words("data_di_nascita fecha_de_nacimiento fecha_nacimiento date_de_naissance"),
}

SEXES = _codes(
    male="m males man men men+ hommes+ 男 男性 男子 남 남성 남자 maschio maschi uomini homme hommes masculin "
    "hombre hombres masculino männlich männer",
    female="f w fem females woman women women+ femmes+ 女 女性 女子 여 여성 여자 femmina femmine donne femme "
    "femmes féminin mujer mujeres femenino weiblich frauen",
)
# In a column of sexes, these stand for both. Elsewhere they may be a unit.
BOTH_SEXES = _words("persons people personnes")
# Types are compared without the words of TYPE_FILLERS, so 400mL全血献血 is 400.
TYPES = _codes(
    wb200="200",
    wb400="400 450",
    plasma="ppp 血漿 血しょう plasmapheresis 혈장",
    platelet="platelets pc plt 血小板 plateletpheresis pc+ppp 혈소판",
)
TYPE_FILLERS = r"wholeblood|blood|donations?|apheresis|component|ml|cc|wb|全血|成分|献血|採血|전혈|성분|헌혈|[-()]"
TYPE_GROUPS = _codes(
    whole_blood="wb 全血 全血献血 全血採血 whole_blood_donation whole_blood_donations 전혈",
    apheresis="成分 成分献血 成分採血 component_blood_donation 성분헌혈",
)
KINDS_IN_GROUP = {"whole_blood": ("small", "standard"), "apheresis": ("apheresis",)}

TOTALS = _words(
    "total tot totals all overall both both_sexes all_sexes all_ages all_regions all_types grand_total sum "
    "national nationwide 総数 合計 計 総計 全体 男女計 男女合計 年齢計 全年齢 全国 全国計 総人口 国籍総数 年計 합계 계 "
    "총계 전체 전국 totale ensemble insgesamt gesamt ambos_sexos total-gender total-sex total-age total_all_ages "
    "total_both_sexes all_persons all_people tous_les_âges total-genre les_deux_sexes todas_las_edades 총인구수"
)
UNKNOWN = _words(
    "unknown unk not_stated not_known unspecified age_unknown 不詳 不明 年齢不詳 年齢「不詳」 性別不詳 미상 연령미상"
)
